export default {
  extends: "stylelint-config-standard",
  rules: {
    // Rules are grouped by the part of the page that they style.
    "no-descending-specificity": null,
    // Layout of the source is left to each file, and older browsers need prefixes.
    "comment-empty-line-before": null,
    "declaration-block-single-line-max-declarations": null,
    "declaration-empty-line-before": null,
    "media-feature-range-notation": null,
    "property-no-vendor-prefix": null,
    "rule-empty-line-before": null,
  },
};
