/** @fileoverview Keeps the page in step with a daemon, or with the simulator. */

import {Controls} from './controls.js';
import {enableFind} from './find.js';
import {showHistory} from './history.js';
import {Refusal, get, orReason, post} from './http.js';
import {MeshMap} from './map.js';
import {showProblems} from './problems.js';
import {showTables} from './tables.js';
import {counted, named} from './words.js';

const TABLES = [
  'links',
  'neighbors',
  'topology',
  'routes',
  'gateways',
  'aliases',
  'names',
  'problems',
  'limits',
  'uplink',
  'multicast',
  'weights',
  'clusters',
  'sinks',
  'measurements',
  'status',
];
const MOST_EVENTS = 30;

/** The page may be read across the mesh itself, so a large graph is fetched less often. */
const MILLIS_FOR_NODE = 4;

/** @type {?Controls} Null for a daemon. */
let controls = null;
/** @type {!MeshMap} */
let map;
/** @type {?} */
let graph = null;
/** @type {!Array<{time: number, event: string}>} Nodes that the page has seen come and go. */
let sightings = [];
/** @type {function(?=)} Ends the wait for the next refresh. */
let wake = () => {};
/** @type {number} When to ask for the links' history again. */
let historyDue = 0;
let stale = false;
let run = -1;
let picked = '';
let origin = '';
let refused = '';

/**
 * @param {string} id
 * @return {string}
 */
function valueOf(id) {
  return d3.select(`#${id}`).property('value');
}

/** Something has changed that the refresh under way may have missed. */
function refreshSoon() {
  stale = true;
  wake();
}

/** @param {string} id */
function pick(id) {
  picked = id;
  refreshSoon();
}

/**
 * @param {!Object} command
 * @return {!Promise<?>}
 */
async function send(command) {
  refused = await post(command).then(() => '', (failure) => failure.message);
  refreshSoon();
}

/** For a mesh that has nothing to do with the last. */
function startAfresh() {
  map = new MeshMap(pick, controls && ((node, place) => send({do: 'move', node, ...place})));
  graph = null;
  historyDue = 0;
  picked = origin = '';
}

/**
 * @param {string} id
 * @return {string} The address, with its node's name if the map has one.
 */
function describe(id) {
  return named(graph.nodes.find((node) => node.id === id)?.label, id);
}

/** @param {?} next */
function noteSightings(next) {
  const onlyIn = (one, other) => {
    const ids = new Set(other.nodes.map((node) => node.id));
    return one.nodes.filter((node) => !ids.has(node.id)).map((node) => named(node.label, node.id));
  };
  const events = [...onlyIn(next, graph ?? next).map((node) => `${node} has come into view`),
    ...onlyIn(graph ?? next, next).map((node) => `${node} is out of reach`)];
  sightings = [...events.map((event) => ({time: performance.now(), event})), ...sightings].slice(0, MOST_EVENTS);
}

/** @param {!Array<?>} reported */
function showEvents(reported) {
  const seen = sightings.map(({time, event}) => ({age_s: (performance.now() - time) / 1000, event}));
  const events = d3.sort([...reported, ...seen], (each) => each.age_s).slice(0, MOST_EVENTS);
  showTables('#events', {events: events.map(({age_s, event}) => ({ago_s: Math.round(age_s), event}))});
}

/**
 * @param {?} step Of a path.
 * @return {!Object} Its row, with the loss early enough for a phone to show it.
 */
function hopRow({hop, node, name, loss_percent: loss, worst, cost, total, bandwidth_mbit}) {
  const lossText = typeof loss === 'number' ? `${loss} %${worst ? ' (worst)' : ''}` : null;
  return {hop, node: named(name, node), loss: lossText, cost, total, bandwidth_mbit};
}

/**
 * @param {?} path
 * @return {string}
 */
function describeAlternative({alternative, alternative_loss_percent: loss}) {
  if (!alternative?.length) {
    return alternative ? 'No known path avoids the worst hop.' : '';
  }
  const way = alternative.map((id) => map.layout.nodes.get(id)?.label ?? id).join(' → ');
  return `The best path without the worst hop is ${way}${typeof loss === 'number' ? `, with ${loss}\u00a0% loss` : ''}.`;
}

/**
 * @param {?} node
 * @param {?} path
 */
function showPicked(node, path) {
  const {relay, head, uplink, networks, latitude, longitude} = node?.properties ?? {};
  d3.select('#picked').text(node ? describe(node.id) : 'Pick a node to see the path to it');
  d3.select('#facts').text([relay && 'relay', head && 'cluster head', uplink && 'has an uplink',
    networks && `announces ${networks.join(' ')}`, latitude !== undefined && `at ${latitude}, ${longitude}`,
    path.hops && `${counted(path.hops, 'hop')} away`,
    typeof path.loss_percent === 'number' && `${path.loss_percent}\u00a0% loss there and back`,
    path.arrives && `${counted(path.path.length, 'hop')} from ${origin}`,
    path.arrives === false && `no packet from ${origin} arrives`,
    path.complete === false && 'the nodes between are not known',
    path.error].filter((fact) => fact).join(' · '));
  d3.select('#editor').attr('hidden', controls && node ? null : '');
  showTables('#path', !controls && path.path ? {path: path.path.map(hopRow)} : {});
  d3.select('#alternative').text(describeAlternative(path));
}

/**
 * Its first address family is the graph's until the reader chooses.
 * @return {!Promise<string>}
 */
async function describeDaemon() {
  const status = await get('show/status');
  d3.select('#family').attr('hidden', status.main_addresses.length > 1 ? null : '');
  showProblems(status.problems, describe);
  return [graph.router_id ? describe(graph.router_id) : 'not routing yet',
    status.problems.length && counted(status.problems.length, 'problem')].filter((part) => part).join(' · ');
}

/** @return {!Promise<?>} */
async function refreshHistory() {
  if (graph.router_id && performance.now() >= historyDue) {
    const history = await get('history', {family: graph.router_id.includes(':') ? 'ipv6' : 'ipv4'});
    historyDue = performance.now() + 1000 * history.interval_s;
    showHistory(history);
  }
}

/** @return {!Promise<?>} */
async function refresh() {
  const simulation = controls && await get('sim');
  if (simulation && simulation.run !== run) {
    run = simulation.run;
    startAfresh();
  }
  const next = await get('netjson', {family: d3.select('#family').property('hidden') ? '' : valueOf('family')});
  noteSightings(controls ? graph ?? next : next);
  graph = next;
  const find = (id) => graph.nodes.find((node) => node.id === id);
  origin = graph.router_id ?? (find(origin) ?? graph.nodes[0])?.id ?? '';
  const node = find(picked);
  const owner = controls ? node?.id ?? origin : '';

  const [path, table, events, title] = await Promise.all([
    !node || node.id === origin ? {} :
      orReason(controls ? get('sim/path', {from: origin, to: node.id}) : get('show/path', {to: node.id})),
    orReason(get(`show/${valueOf('table')}`, {node: owner})),
    orReason(get('show/events', {node: owner})),
    simulation ? `simulated ${simulation.time_s.toFixed(0)} s` : describeDaemon(),
    refreshHistory(),
  ]);
  const way = path.path ? [origin, ...path.path.map((hop) => hop.node)] : [];
  map.show(graph, {self: origin, picked: node?.id ?? '', path: way, range: simulation?.range ?? 0});
  d3.select('#summary').text([title, graph.protocol, graph.metric, counted(graph.nodes.length, 'node'),
    counted(graph.links.length, 'link')].join(' · '));
  d3.select('#owner').text(owner ? `Tables of ${owner}` : 'Tables');
  showPicked(node, path);
  showTables('#rows', table, valueOf('filter'));
  showEvents(events.events ?? []);
  controls?.show(simulation);
  await controls?.arrange();
}

/** @return {!Promise<?>} */
async function begin() {
  if (!(await orReason(get('sim'))).error) {
    controls = new Controls(send, () => map, () => picked);
  }
  startAfresh();
  d3.select('#table').on('change', refreshSoon).selectAll('option').data(TABLES).join('option').text((name) => name);
  d3.select('#filter').on('input', refreshSoon);
  d3.select('#fit').on('click', () => map.fit());
  d3.select('#family').on('change', () => {
    startAfresh();
    refreshSoon();
  });
  d3.select('#origin').on('click', () => {
    origin = picked;
    refreshSoon();
  });
  enableFind(() => [...map.layout.nodes.values()], (id) => {
    pick(id);
    if (id) {
      map.goTo(id);
    }
  });
  d3.select(document).on('visibilitychange', refreshSoon);
}

/** @return {!Promise<?>} */
async function keepFresh() {
  while (true) {
    let trouble = '';
    stale = false;
    try {
      await (map ? null : begin());
      await (document.hidden ? null : refresh());
    } catch (failure) {
      trouble = failure instanceof Refusal ? failure.message : 'jolsrd does not answer. This is what it last said.';
      console.warn(failure);
    }
    d3.select('#trouble').text(trouble || refused).attr('hidden', trouble || refused ? null : '');
    await new Promise((resolve) => {
      wake = resolve;
      setTimeout(resolve, stale ? 0 : Math.max(controls ? 300 : 1000, MILLIS_FOR_NODE * (graph?.nodes.length ?? 0)));
    });
  }
}

keepFresh();
