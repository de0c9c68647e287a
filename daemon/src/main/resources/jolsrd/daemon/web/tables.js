/** @fileoverview Shows the JSON of `jolsrd show`. Values are only ever set as text. */

const MOST_ROWS = 200;

/** More rows than this scroll in a box of their own. */
const MOST_ROWS_UNBOXED = 20;

/** These fields hold sentences, which get a line of their own below their row, because no column is wide enough. */
const SENTENCES = ['advice', 'waiting'];

/** A field called `name` belongs to the first of these that its table has. */
const NAMED = ['neighbor', 'node', 'gateway', 'destination', 'main_address', 'originator', 'peer', 'address'];

/** Text that is longer than this may be broken into lines. */
const LONGEST_UNBROKEN = 32;

/**
 * @param {string} name
 * @return {string}
 */
function label(name) {
  return name.replace(/_percent$/, ' (%)').replace(/_(s|ms|dbm|mbit)$/, ' ($1)').replace(/_/g, ' ');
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
 * The daemon sends the names last, where a narrow screen would hide them.
 * @param {!Array<string>} columns
 * @return {!Array<string>}
 */
function withNamesBesideAddresses(columns) {
  return d3.sort(columns, (column) => {
    const source = column === 'name' ? NAMED.find((each) => columns.includes(each)) : column.replace(/_names?$/, '');
    return source && source !== column && columns.includes(source) ? columns.indexOf(source) + 0.5 :
      columns.indexOf(column);
  });
}

/**
 * @param {!Array<?>} rows
 * @param {string} filter
 * @return {{head: !Array<string>, body: !Array<!Array<string>>}} A row of one cell spans all columns.
 */
function grid(rows, filter) {
  const fields = [...new Set(rows.flatMap((row) => Object.keys(row)))]
      .filter((name) => rows.some((row) => (row[name] ?? null) !== null));
  const columns = withNamesBesideAddresses(fields.filter((name) => !SENTENCES.includes(name)));
  const wanted = rows.filter((row) =>
    fields.some((name) => cell(row[name]).toLowerCase().includes(filter.toLowerCase())));
  const body = wanted.slice(0, MOST_ROWS).flatMap((row) => [columns.map((name) => cell(row[name])),
    ...SENTENCES.filter((name) => row[name]).map((name) => [cell(row[name])])]);
  const more = wanted.length > MOST_ROWS ? [[`${wanted.length - MOST_ROWS} more`]] : [];
  return {head: columns.map(label), body: [...body, ...more]};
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
  tables.select('tbody').selectAll('tr')
      .data(({head, body}) => body.map((cells) => ({cells, span: cells.length === 1 ? head.length : 1}))).join('tr')
      .each(({cells, span}, index, all) => d3.select(all[index]).selectAll('td').data(cells).join('td')
          .attr('colspan', span > 1 ? span : null).classed('wraps', (text) => text.length > LONGEST_UNBROKEN)
          .call(write));
  d3.select(selector).classed('long', d3.sum(grids, (each) => each.body.length) > MOST_ROWS_UNBOXED);
}

/**
 * Leaves unchanged cells alone, or a selection of their text would be lost at each refresh.
 * @param {?} cells
 */
function write(cells) {
  cells.filter((text, index, all) => all[index].textContent !== text).text('').append('div').text((text) => text);
}
