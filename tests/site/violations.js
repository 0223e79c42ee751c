// axe-core's serious and critical violations, found as cheaply as its rules allow.
window.violations = (() => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const COLOUR_RULES = ["color-contrast", "link-in-text-block"];

  async function run(view, context, options) {
    const quick = { resultTypes: ["violations"], preload: false, selectors: false };
    const { violations } = await axe.run(context, { ...quick, ...options });
    return violations
      .filter(({ impact }) => ["serious", "critical"].includes(impact))
      .flatMap(({ id, nodes }) => nodes.map((node) => `${view}, ${id}: ${node.html}`));
  }

  // Contrast is the slow rule. Texts that look alike on like backgrounds share a verdict.
  function oneOfEachLook() {
    const backdrops = new Map([[null, ""]]);
    function backdrop(element) {
      if (!backdrops.has(element)) {
        const { background, opacity } = getComputedStyle(element);
        const plain = background.startsWith("rgba(0, 0, 0, 0) none") && opacity === "1";
        backdrops.set(element, backdrop(element.parentElement) + (plain ? "" : background + opacity));
      }
      return backdrops.get(element);
    }
    const looks = new Map();
    for (const element of all("body *")) {
      const hasText = [...element.childNodes].some((node) => node.nodeType === 3 && /\w\w/.test(node.data));
      if (!hasText || !element.checkVisibility({ visibilityProperty: true })) continue;
      const { color, font, textDecoration } = getComputedStyle(element);
      const look = [element.tagName, element.className, color, font, textDecoration, backdrop(element)].join();
      if (!looks.has(look)) looks.set(look, element);
    }
    return [...looks.values()];
  }

  // The insides of a drawing or a formula are many, and hidden behind its one name.
  function lighten() {
    inspection.unfold(false);
    for (const each of all(".book-figure svg, math, mjx-math, mjx-assistive-mml, details.hide pre")) {
      if (!each.closest("label, a, summary, button")) each.replaceChildren(); // it may be their name
    }
  }

  async function onADesktop() {
    const rules = { "label-content-name-mismatch": { enabled: true } };
    for (const rule of COLOUR_RULES) rules[rule] = { enabled: false };
    const found = await run("light", document, { rules });
    for (const theme of ["light", "dark"]) {
      await inspection.setTheme(theme);
      found.push(...(await run(theme, { include: oneOfEachLook() }, { runOnly: COLOUR_RULES })));
    }
    return found;
  }

  const onAPhone = () =>
    run("phone", document, { runOnly: ["scrollable-region-focusable", "button-name"] });

  return { lighten, onADesktop, onAPhone };
})();
