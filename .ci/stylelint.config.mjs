export default {
  extends: "stylelint-config-standard",
  rules: {
    // Rules are grouped by the part of the page that they style.
    "no-descending-specificity": null,
  },
};
