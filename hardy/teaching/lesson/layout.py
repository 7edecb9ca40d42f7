"""The columns of a lesson's table, grouped by the things that can turn."""

from __future__ import annotations

from typing import Any

import numpy as np

from hardy.analysis.scheme import Scheme
from hardy.working.numbers import Array, number, places_for

Data = dict[str, Any]


class Layout:
    """`columns` and `nodes` are the frame's own numbers, in the order of the page.

    A joint with a hinged end has several nodes, and each keeps its columns together.
    """

    def __init__(self, scheme: Scheme) -> None:
        self.scheme, self.frame = scheme, scheme.frame
        node = self.frame.node.tolist()
        self.nodes: list[int] = list(dict.fromkeys(node[column] for column in self.frame.table_order))
        self.columns: list[int] = sorted(self.frame.table_order.tolist(), key=lambda c: self.nodes.index(node[c]))
        self.place = {column: index for index, column in enumerate(self.columns)}

    def name(self, node: int) -> str:
        """Where a hinge leaves a lone end on either side of a joint, neither has a better claim to the joint's name."""
        frame = self.frame
        lone = (frame.node == node).sum() == 1 and not frame.node_held[node]
        shared = (frame.node_joint == frame.node_joint[node]).sum() > 1
        return frame.columns[frame.first_column[node]].label if lone and shared else frame.node_name(node)

    def column_data(self, hand: Scheme) -> list[Data]:
        """`plainFactor` is the factor with no pinned-end shortcut, by which the page recognises that slip."""
        frame, pencil = hand.frame, hand.frame.pencil
        plain = Scheme(frame, hand.kinematics, shortcut=False).factors
        carry, plain_carry = pencil.factors(hand.carry_over), pencil.factors(hand.plain_carry_over)
        stiffness: Array = hand.shown_stiffness
        return [
            {
                "label": frame.columns[c].label,
                "joint": frame.columns[c].joint,
                "member": frame.columns[c].member,
                "role": "spring" if c >= frame.end_count else "member" if frame.core[c // 2] else "overhang",
                "node": self.nodes.index(frame.node[c]),
                "far": self.place[int(frame.far[c])],
                "farPinned": bool(hand.pinned[frame.far[c]]),
                "stiffness": float(stiffness[c]),
                "stiffnessText": number(stiffness[c], max(places_for(stiffness[c], pencil.figures or 4), 0)),
                "factor": float(hand.factors[c]),
                "plainFactor": float(plain[c]),
                "carry": float(carry[c]),
                "plainCarry": float(plain_carry[c]),
            }
            for c in self.columns
        ]

    def node_data(self, hand: Scheme) -> list[Data]:
        frame, data = self.frame, []
        for node in self.nodes:
            columns, name = np.flatnonzero(frame.node == node), self.name(node)
            data.append(
                {
                    "name": name,
                    "title": f"joint {name}" if name in frame.joint_index else f"end {name}",
                    "columns": sorted(self.place[c] for c in columns.tolist()),
                    "released": bool(hand.released[node]),
                    "held": bool(frame.node_held[node]),
                    "pinned": bool(hand.pinned[columns].any()),
                    "largest": self.place[int(hand.largest_share[node])],
                }
            )
        return data

    def turns(self, order: str | tuple[str, ...]) -> list[int]:
        """The places of the nodes that are released, in the order of a list of joints and then of the table."""
        listed = [] if isinstance(order, str) else [self.frame.joint_index[name] for name in order]
        joints = [*listed, *range(len(self.frame.joints))]
        free = [place for place, node in enumerate(self.nodes) if self.scheme.released[node]]
        return sorted(free, key=lambda place: joints.index(self.frame.node_joint[self.nodes[place]]))
