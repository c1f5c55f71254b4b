// The worker that runs a student's code. `_packages.py` sends it as one script, with Brython and our own Python.
// The code can reach everything in here, so nothing here is a guard: `python_sandbox.js` has the walls.

(() => {
  const brython = globalThis.__BRYTHON__;
  const [OVER, NOT_PLAIN] = [-1, -2]; // as in _in_browser.py
  const PROGRESS_MS = 100;

  // A module that is not in the standard library would otherwise be looked for on the network.
  const makeImportPaths = brython.make_import_paths;
  brython.make_import_paths = (file) => {
    makeImportPaths(file);
    brython.import_info[file].meta_path = [brython.finders.VFS];
  };
  for (const part of globalThis.SOURCES._library_in_browser.split("# module: ").slice(1)) {
    const [name] = part.split("\n", 1);
    const [language, source, imports = []] = brython.VFS[name];
    brython.VFS[name] = [".py", `${language === ".py" ? source : ""}\n# ${part}`, imports];
  }
  function load(file, ...names) {
    const module = brython.runPythonSource(globalThis.SOURCES[file], file);
    return names.map((name) => brython.module_getattr(module, name));
  }
  const [prepare, run] = load("_in_browser", "prepare", "run");
  const [Random] = load("_random_in_browser", "Random");
  brython.$call(prepare, globalThis.twister);

  /** The objective's value, or NOT_PLAIN for anything but a list or tuple of different jobs, if `whole` of all jobs. */
  function timer(ticks, due, objective) {
    const [free, seen] = [new Float64Array(ticks[0].length), new Uint8Array(ticks.length)];
    const [noWait, isSum] = [objective === "no_wait", objective === "flow_time" || objective === "tardiness"];
    return (order, whole) => {
      if (!Array.isArray(order) || (whole && order.length !== ticks.length)) return NOT_PLAIN;
      free.fill(0);
      seen.fill(0);
      let [left, sum] = [0, 0];
      for (let place = 0; place < order.length; place++) {
        const job = order[place];
        if (typeof job !== "number" || seen[job] !== 0) return NOT_PLAIN;
        seen[job] = 1;
        const row = ticks[job];
        left = 0;
        // Without waiting, the job starts so late that it finds each machine free.
        for (let machine = 0, before = 0; noWait && machine < row.length; before += row[machine++]) {
          left = Math.max(left, free[machine] - before);
        }
        for (let machine = 0; machine < row.length; machine++) {
          left = free[machine] = Math.max(free[machine], left) + row[machine]; // eqs. 1-5
        }
        sum += objective === "tardiness" ? Math.max(0, left - due[job]) : left;
      }
      return isSum ? sum : left;
    };
  }

  function serve(port, { code, ticks, dueTicks, units, objective, seed, budget, generation, mostSteps, room }) {
    const [timeUnit, dueUnit, unit] = units;
    const times = ticks.map((row) => row.map((tick) => tick * (unit / timeUnit)));
    const due = dueTicks.map((tick) => tick * (unit / dueUnit));
    const [costOf, makespanOf] = [timer(times, due, objective), timer(times, due, "makespan")];
    const began = performance.now();
    const generationOf = (spent) => Math.max(0, Math.ceil((spent - generation.first) / generation.size));
    let steps = []; // [evaluations, order] of the last new best in each generation
    let [evaluations, best, refusals, told, answered] = [0, Infinity, 0, began, false];

    /** Sent as soon as it is known, since code that catches every exception may never return. */
    function answer(message) {
      if (!answered) port.postMessage({ type: "answer", ...message });
      answered = true;
    }
    function finish() {
      if (steps.length) answer({ run: { evaluations, steps, seconds: (performance.now() - began) / 1000 } });
      else fail(evaluations ? "only_parts" : "no_evaluation", 0);
    }

    function record(order) {
      if (steps.length && generationOf(steps.at(-1)[0]) === generationOf(evaluations)) steps.pop();
      if (steps.length === mostSteps) steps = steps.filter((_, index) => index % 2 === 0);
      steps.push([evaluations, Array.from(order)]);
    }

    function evaluate(order, whole, asMakespan) {
      if (answered || evaluations === budget) {
        finish();
        if (++refusals === 2) port.postMessage({ type: "stuck" });
        return OVER;
      }
      const cost = costOf(order, whole);
      if (cost === NOT_PLAIN) return cost;
      evaluations += 1;
      if (whole && cost < best) {
        record(order);
        best = cost;
      }
      if (performance.now() > told + PROGRESS_MS) {
        told = performance.now();
        port.postMessage({ type: "progress", evaluations });
      }
      return asMakespan && objective !== "makespan" ? makespanOf(order, whole) : cost;
    }

    let left = room;
    function write(words) {
      const text = String(words);
      if (left > 0 && text) port.postMessage({ type: "print", text: text.slice(0, left) });
      left -= text.length;
      return text.length;
    }

    function fail(kind, line, ...details) {
      answer({ fault: { kind, line, details: details.map((each) => String(each).slice(0, 300)) } });
      return 0;
    }

    try {
      const list = (items) => brython.$list([...items]);
      const random = brython.$call(Random, globalThis.twister(seed));
      brython.$call(
        run,
        code,
        list(ticks.map(list)),
        list(dueTicks),
        list(units),
        objective,
        random,
        evaluate,
        write,
        fail,
      );
    } catch (error) {
      fail("crash", 0, error?.message ?? "");
    }
    finish();
    port.postMessage({ type: "idle" });
  }

  self.onmessage = ({ ports: [port] }) => {
    port.onmessage = ({ data }) => serve(port, data);
    port.postMessage({ type: "idle" });
  };
})();
