// Names what is wrong with the layout of the page on show.
function flaws() {
  const all = (selector) => [...document.querySelectorAll(`#app :is(${selector})`)].filter((element) => element.checkVisibility());
  const name = (element) => element.dataset.key ?? `${element.className} ${element.innerText.slice(0, 40)}`;
  const list = (flaw, selector, has) => all(selector).filter(has).map((element) => `${flaw}: ${name(element)}`);

  const pen = document.createElement("canvas").getContext("2d");
  const isCut = (input) => {
    const style = getComputedStyle(input);
    pen.font = `${style.fontSize} ${style.fontFamily}`;
    return pen.measureText(input.value || input.placeholder).width > input.clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight) + 1;
  };
  const isSmall = (control) => {
    const { width, height } = (control.closest("label, .frame") ?? control).getBoundingClientRect();
    return Math.min(width, height) < 43.5;
  };
  const controls = "button, select, textarea, input";
  return [
    ...list("overflows", ".bar, .side, .main, .sheet-body, .card, .button, .table, .main .clip", (box) => box.scrollWidth > box.clientWidth + 1),
    ...list("has its text cut", ".frame > input", isCut),
    ...list("is under 44 px", controls, isSmall),
    ...list("has no label", controls, (control) => !(control.ariaLabel ?? (control.labels[0] ?? control).textContent).trim()),
  ];
}
