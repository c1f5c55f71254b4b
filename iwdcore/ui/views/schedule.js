// Eqs. 1-5 and the four objectives in the browser, so that a figure follows a drag at once. A test holds this equal
// to Python. An instance may have an `objective` ("makespan" without one) and `due`, each job's due date in ticks.

/** The earliest start at which a job with these `times` never waits for a machine, which is free at `above`. */
function startWithoutWaiting(times, above) {
  let [start, before] = [0, 0];
  times.forEach((time, machine) => {
    start = Math.max(start, above[machine] - before);
    before += time;
  });
  return start;
}

function criticalPath(finish) {
  let [position, machine] = [finish.length - 1, finish[0].length - 1];
  const critical = [[position, machine]];
  while (position || machine) {
    if (!machine || (position && finish[position - 1][machine] >= finish[position][machine - 1])) position--;
    else machine--;
    critical.push([position, machine]);
  }
  return critical.reverse();
}

/**
 * In ticks: completion times as finish[position][machine], this schedule's `makespan`, and the objective's `value`.
 * Where the value is a sum, `counted` has each position's part of it. Without waiting, `critical` is empty.
 */
export function schedule({ ticks, objective, due }, order) {
  const noWait = objective === "no_wait";
  const finish = [];
  let above = new Float64Array(ticks[0].length);
  for (const job of order) {
    const row = new Float64Array(above.length);
    for (let machine = 0, left = noWait ? startWithoutWaiting(ticks[job], above) : 0; machine < row.length; machine++) {
      left = row[machine] = Math.max(above[machine], left) + ticks[job][machine];
    }
    finish.push((above = row));
  }
  const makespan = above.at(-1);
  const part = (job, position) => Math.max(0, finish[position].at(-1) - (objective === "tardiness" ? due[job] : 0));
  const counted = objective === "flow_time" || objective === "tardiness" ? order.map(part) : null;
  const value = counted ? counted.reduce((sum, each) => sum + each) : makespan;
  return { finish, makespan, critical: noWait ? [] : criticalPath(finish), counted, value };
}

/** Ticks as the time that a person reads. */
export const asTime = ({ decimals }, ticks) => ticks / 10 ** decimals;
