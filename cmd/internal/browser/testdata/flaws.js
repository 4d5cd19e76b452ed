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
  const splitsAWord = ({ firstChild: text }) => text?.nodeType === Node.TEXT_NODE && [...text.data.matchAll(/[\p{L}\d]{4,}/gu)].some(({ 0: word, index }) => {
    const range = new Range();
    range.setStart(text, index);
    range.setEnd(text, index + word.length);
    return range.getClientRects().length > 1;
  });
  const controls = "button, select, textarea, input";
  return [
    ...list("overflows", ".bar, .side, .main, .sheet-body, .card, .button, .table, .chosen, .main .clip", (box) => box.scrollWidth > box.clientWidth + 1),
    ...list("has its text cut", ".frame > input", isCut),
    ...list("splits a word", ".text:not(.clip), .label, .detail, .caption, .hint, .chosen", splitsAWord),
    ...list("is under 44 px", controls, isSmall),
    ...list("has no label", controls, (control) => !(control.ariaLabel ?? (control.labels[0] ?? control).textContent).trim()),
  ];
}
