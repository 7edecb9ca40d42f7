"""Refuses a structure that can move without straining. The test is geometric, so stiffness cannot fool it."""

from __future__ import annotations

import numpy as np

from hardy.analysis.frame import Frame
from hardy.analysis.kinematics import Kinematics
from hardy.errors import UnstableError
from hardy.working.numbers import Array


def require_stable(frame: Frame, kinematics: Kinematics) -> None:
    if not frame.model.supports:
        raise _unstable(frame, ("supports",), "it has no supports, so every joint can move freely", "Add [supports].")
    _require_held_overhangs(frame)
    modes = kinematics.modes
    if not modes.shape[1]:
        return
    extension, chord = frame.deformations(modes)
    # With no bending, every end at a node turns with its chord; a held or sprung node does not turn.
    turns = frame.by_column(np.stack([chord, chord], axis=1))
    bends = np.flatnonzero(frame.near_stiffness[: frame.end_count])
    node = frame.node[bends]
    leader = frame.largest_at_nodes(
        np.where(np.arange(len(frame.columns)) < frame.end_count, frame.near_stiffness > 0, 2.0)
    )
    node_turns = np.where(frame.node_held[node, None], 0.0, turns[leader[node]])
    strains = np.concatenate(
        [
            (turns[bends] - node_turns) * frame.lengths[bends // 2, None],
            extension[frame.core],
            modes[frame.springs[:, :2].ravel() > 0],
        ]
    )
    strains = strains[strains.any(axis=1)]
    if _plainly_independent(strains, float(np.abs(modes).max())):
        return
    strains = np.concatenate([strains, np.zeros((max(0, modes.shape[1] - len(strains)), modes.shape[1]))])
    if np.linalg.svd(strains, compute_uv=False)[-1] < 1e-9 * np.abs(modes).max():
        raise _mechanism(frame, modes @ np.linalg.svd(strains, full_matrices=False)[2][-1])


def _plainly_independent(strains: Array, size: float) -> bool:
    """A test far quicker than singular values. It has half their digits, so it can only clear a structure."""
    products = strains.T @ strains
    products[np.diag_indices_from(products)] -= 1e-10 * max(size**2, products.max())
    try:
        np.linalg.cholesky(products)
    except np.linalg.LinAlgError:
        return False
    return True


def _require_held_overhangs(frame: Frame) -> None:
    steady = frame.node_held | (frame.node_sums(frame.near_stiffness) > 0)
    for m, tip in reversed(frame.overhangs):
        member = frame.members[m]
        if not steady[frame.node[2 * m + 1 - tip]]:
            root, end = member.joints[1 - tip], member.joints[tip]
            motion = f"member {member.name} can rotate about {root}, so that joint {end} moves freely"
            raise _unstable(
                frame, ("members", member.name), motion, f"Support {end}, or fix the member rigidly at {root}."
            )
        steady[frame.node[2 * m + tip]] = True


def _mechanism(frame: Frame, translations: Array) -> UnstableError:
    by_joint = translations.reshape(-1, 2)
    sizes = np.hypot(*by_joint.T)
    most = int(np.argmax(sizes > sizes.max() * (1 - 1e-9)))
    dx, dy = np.abs(by_joint[most]) / sizes[most]
    way = "horizontally" if dy < 1e-6 else "vertically" if dx < 1e-6 else "both horizontally and vertically"
    name = frame.joints[most].name
    motion = f"joint {name} can move {way} without any member bending"
    others = [frame.joints[j].name for j in np.flatnonzero(sizes > 1e-6 * sizes.max()) if j != most]
    if others:
        motion += f", taking {_listed(others)} with it"
    chord = frame.deformations(translations[:, None])[1][:, 0] * frame.lengths
    turning = [frame.members[m].name for m in np.flatnonzero(frame.core & (np.abs(chord) > 1e-6 * sizes.max()))]
    motion += f", as {_listed(turning)} rotate{'s' * (len(turning) == 1)}" if turning else ", as the structure slides"
    return _unstable(
        frame, ("joints", name), motion, "Add a support or a brace against that movement, or remove a hinge."
    )


def _listed(names: list[str]) -> str:
    if len(names) > 6:
        return f"{', '.join(names[:5])} and {len(names) - 5} more"
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def _unstable(frame: Frame, path: tuple[str, ...], motion: str, remedy: str) -> UnstableError:
    return UnstableError(frame.model.source.problem(path, f"The structure is unstable: {motion}.", remedy))
