/** @fileoverview The simulator's buttons and forms. */

import {MeshMap} from './map.js';
import {plot} from './plots.js';

/** Turns what the reader does into commands. */
export class Controls {
  /**
   * @param {function(!Object): !Promise<?>} send
   * @param {function(): !MeshMap} map
   * @param {function(): string} picked
   */
  constructor(send, map, picked) {
    /** @private @const */
    this.send_ = send;
    /** @private @const */
    this.map_ = map;
    /** @private {boolean} */
    this.playing_ = true;

    d3.selectAll('#player, #airtime, #setup').attr('hidden', null);
    d3.select('#play').on('click', () => send({do: this.playing_ ? 'pause' : 'play'}));
    d3.select('#speed').on('change', (event) => send({do: 'speed', factor: Number(event.target.value)}));
    d3.select('#add').on('click', () => send({do: 'add', ...map().placeAt(null)}));
    d3.select('#map').on('dblclick', (event) =>
      event.target.id === 'map' && send({do: 'add', ...map().placeAt(event)}));
    d3.select('#remove').on('click', () => send({do: 'remove', node: picked()}));
    d3.select('#uplink').on('click', () =>
      send({do: 'uplink', node: picked(), on: !map().layout.nodes.get(picked()).properties.uplink}));
    d3.select('#field').on('submit', (event) => {
      event.preventDefault();
      send({do: 'generate', ...Controls.form_()});
    });
    d3.select('#file').on('change', async (event) => {
      const [file] = event.target.files;
      await send({...Controls.form_(), do: 'load', name: file.name, text: await file.text()});
      event.target.value = '';
    });
  }

  /**
   * @return {!Object}
   * @private
   */
  static form_() {
    return Object.fromEntries(d3.selectAll('#field [name]').nodes().map(({name, value}) =>
      [name, name === 'set' ? value.split(/\s+/).filter((word) => word) : Number(value)]));
  }

  /** @param {?} status */
  show(status) {
    this.playing_ = status.playing;
    d3.select('#play').text(status.playing ? 'Pause' : 'Play');
    d3.select('#speed:not(:focus)').property('value', status.speed);
    plot('sent', status.samples);
    plot('processed', status.samples);
  }

  /**
   * A topology file need not have positions, but dragging does. They are taken from the picture once it stands still.
   * @return {!Promise<?>}
   */
  async arrange() {
    const layout = this.map_().layout;
    const unplaced = [...layout.nodes.values()].filter((node) => node.properties.x === undefined);
    if (unplaced.length && layout.isSettled()) {
      layout.scale = layout.scale || 1;
      await this.send_({do: 'arrange', places: unplaced.map((node) => ({node: node.id, ...layout.placeOf(node)}))});
    }
  }
}
