// @ts-check
// The keys and the clipboard of a spreadsheet, in the editor's grids.

/** @type {{ invokeMethodAsync(method: string, ...values: unknown[]): Promise<void> } | undefined} */
let shownGrid;

/** The cell that was last entered, and whether it holds typing that has not been read. */
let entered = { input: /** @type {HTMLInputElement | undefined} */ (undefined), isTyping: false };

/** @returns {HTMLTableRowElement[]} */
const gridRows = () => /** @type {HTMLTableRowElement[]} */ ([...document.querySelectorAll("table.grid tbody tr:not(.wrong)")]);

/**
 * @param {HTMLTableRowElement | undefined} row
 * @param {number} column
 * @returns {void}
 */
function enterCell(row, column) {
  const input = row?.cells[column].querySelector("input");
  input?.focus();
  input?.select();
}

addEventListener("keydown", (event) => {
  const input = event.target;
  const cell = input instanceof HTMLInputElement && input.closest("table.grid") ? input.closest("td") : null;
  // Where a cell has suggestions, the arrows are for those.
  const step = { Enter: event.shiftKey ? -1 : 1, ...(cell?.querySelector("[list]") ? {} : { ArrowDown: 1, ArrowUp: -1 }) }[event.key];
  if (!cell || !step || event.isComposing) return;
  const rows = gridRows();
  const next = rows[rows.findIndex((row) => row.contains(cell)) + step];
  if (next) event.preventDefault();
  enterCell(next, cell.cellIndex);
});

/**
 * Asks the grid to do something at the cell last entered. Leaving that cell first has its typing read.
 * @param {string} method
 * @param {...unknown} values
 * @returns {void}
 */
function atCell(method, ...values) {
  const cell = entered.input?.isConnected ? entered.input.closest("td") : null;
  if (!cell) return;
  entered.input?.blur();
  entered.input?.focus();
  shownGrid?.invokeMethodAsync(method, Number(cell.parentElement?.dataset.row), cell.cellIndex - 1, ...values);
}

addEventListener("focusin", ({ target }) => {
  if (target instanceof HTMLInputElement && target.matches("table.grid td:not(:first-child) input"))
    entered = { input: target, isTyping: false };
});
for (const type of ["input", "change"]) {
  addEventListener(type, ({ target }) => {
    if (target === entered.input) entered.isTyping = type === "input";
  });
}

addEventListener("paste", (event) => {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (event.target !== entered.input || !/[\t\r\n]/.test(text)) return;
  event.preventDefault();
  atCell("PasteAsync", Reflect.get(window, "DotNet").createJSStreamReference(new TextEncoder().encode(text)));
});

addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.closest("[data-fill]")) atCell("FillDownAsync");
});

addEventListener("keydown", (event) => {
  const inCell = event.target === entered.input;
  const undo = document.querySelector("[data-undo]");
  if (!(event.ctrlKey || event.metaKey) || event.shiftKey) return;
  if (event.key === "d" && inCell) {
    event.preventDefault();
    atCell("FillDownAsync");
  }

  // While a field holds typing, the browser's own undo is the one that is meant.
  const inField = event.target instanceof Element && event.target.matches("input, textarea");
  if (event.key === "z" && undo instanceof HTMLElement && (inCell ? !entered.isTyping : !inField)) {
    event.preventDefault();
    undo.click();
  }
});

Reflect.set(window, "cemnfGrid", {
  attach: (/** @type {typeof shownGrid} */ grid) => {
    shownGrid = grid;
  },
  focusLastRow: () => enterCell(gridRows().at(-1), 1),
});
