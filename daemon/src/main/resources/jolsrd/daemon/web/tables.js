/** @fileoverview Shows the JSON of `jolsrd show`. Values are only ever set as text. */

const MOST_ROWS = 200;

/**
 * @param {string} name
 * @return {string}
 */
function label(name) {
  return name.replace(/_(s|ms|dbm|mbit)$/, ' ($1)').replace(/_/g, ' ');
}

/**
 * @param {?} value
 * @return {string}
 */
function cell(value) {
  if (Array.isArray(value)) {
    return value.map(cell).join(' ') || '–';
  } else if (value && typeof value === 'object') {
    const entries = Object.entries(/** @type {!Object} */ (value));
    return entries.map(([name, each]) => `${label(name)} ${cell(each)}`).join(', ') || '–';
  }
  return typeof value === 'boolean' ? (value ? 'yes' : 'no') : String(value ?? '–');
}

/**
 * @param {!Array<?>} rows
 * @param {string} filter
 * @return {{head: !Array<string>, body: !Array<!Array<string>>}}
 */
function grid(rows, filter) {
  const columns = Object.keys(rows[0]).filter((name) => rows.some((row) => row[name] !== null));
  const body = rows.map((row) => columns.map((name) => cell(row[name])))
      .filter((cells) => cells.some((text) => text.includes(filter)));
  const more = body.length > MOST_ROWS ? [[`${body.length - MOST_ROWS} more`]] : [];
  return {head: columns.map(label), body: [...body.slice(0, MOST_ROWS), ...more]};
}

/**
 * Draws a line for each plain value, then a table for each list of rows.
 * @param {string} selector
 * @param {!Object<string, ?>} fields
 * @param {string=} wanted Only rows that hold this text are shown.
 */
export function showTables(selector, fields, wanted) {
  const isTable = (value) => Array.isArray(value) && typeof value[0] === 'object';
  const entries = Object.entries(fields);
  const lines = entries.filter(([, value]) => !isTable(value)).map(([name, value]) => [label(name), cell(value)]);
  const grids = entries.filter(([, value]) => isTable(value)).map(([, rows]) => grid(rows, wanted ?? ''));
  const tables = d3.select(selector).selectAll('table').data([{head: [], body: lines}, ...grids]).join((enter) =>
    enter.append('table').call((table) => table.append('thead').append('tr')).call((table) => table.append('tbody')));
  tables.select('thead tr').selectAll('th').data((each) => each.head).join('th').call(write);
  tables.select('tbody').selectAll('tr').data((each) => each.body).join('tr')
      .selectAll('td').data((cells) => cells).join('td').call(write);
}

/**
 * Leaves unchanged cells alone, or a selection of their text would be lost at each refresh.
 * @param {?} cells
 */
function write(cells) {
  cells.filter((text, index, all) => all[index].textContent !== text).text((text) => text);
}
