/** @fileoverview Plots the simulator's bytes against the baseline. */

const WIDTH = 210;
const HEIGHT = 120;
const SMOOTHED_SECONDS = 5;

/**
 * @param {string} quantity Names both the element and the samples' field.
 * @param {!Array<?>} samples
 */
export function plot(quantity, samples) {
  const smoothed = samples.map((sample, index) => [
    sample.time_s,
    d3.mean(samples.slice(Math.max(0, index + 1 - SMOOTHED_SECONDS), index + 1), (each) => each[quantity]),
  ]);
  const baseline = samples.map((sample) => [sample.time_s, sample[`baseline_${quantity}`]]);
  const first = samples[0]?.time_s ?? 0;
  const x = d3.scaleLinear([first, first + Math.max(30, samples.length)], [36, WIDTH - 16]);
  // On a linear scale, the burst at the start would flatten all that follows.
  const top = Math.ceil(Math.log10(Math.max(100, d3.max([...smoothed, ...baseline], (each) => each[1]) ?? 0)));
  const y = d3.scaleLog([10, 10 ** top], [HEIGHT - 20, 20]).clamp(true);
  const line = d3.line((each) => x(each[0]), (each) => y(each[1]));

  const svg = d3.select(`#${quantity}`).attr('viewBox', [0, 0, WIDTH, HEIGHT]);
  svg.selectChildren().remove();
  svg.append('text').attr('class', 'title').attr('x', 36).attr('y', 11)
      .text(`${quantity}: ${Math.round(smoothed[smoothed.length - 1]?.[1] ?? 0)}`);
  svg.append('g').attr('transform', `translate(0,${HEIGHT - 20})`)
      .call(d3.axisBottom(x).ticks(3).tickFormat((seconds) => `${seconds} s`));
  svg.append('g').attr('transform', 'translate(36,0)').call(
      d3.axisLeft(y).tickValues(d3.range(1, top + 1).map((power) => 10 ** power)).tickFormat(d3.format('~s')));
  svg.append('path').attr('class', 'curve baseline').attr('d', line(baseline));
  svg.append('path').attr('class', 'curve').attr('d', line(smoothed));
}
