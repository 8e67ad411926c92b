// Times each task of a build for several threads, all on this one. From that follows the time on any number of cores.

/** For each step, the milliseconds of its tasks. Reading the input and starting a worker come first, as one task. */
export function timeSteps(internals, { vertices, coords, rows }, startMs) {
  const { Domain, Model, Snapshot, polygonOf, readCompositions, readCoords } = internals;
  const steps = [];
  const team = {
    share(count, task) {
      const timeTask = (_, number) => {
        const start = performance.now();
        task(number);
        return performance.now() - start;
      };
      steps.push(Array.from({ length: count }, timeTask));
    },
  };
  const polygon = polygonOf(rows ? Domain.simplex() : new Domain(vertices));
  const input = internals.allocateInput(coords.length / 2, Boolean(rows), true);
  team.share(1, () => {
    if (rows) readCompositions(rows, undefined, input.values);
    else input.values.set(readCoords(coords));
  });
  steps[0][0] = Math.max(steps[0][0], startMs);
  const workspace = internals.allocateWorkspace(input, polygon.count === 3);
  const model = new Model(internals.polygonKind(polygon), workspace.store);
  internals.insertTogether(
    team,
    model,
    workspace,
    internals.arrangeTogether(team, internals.polygonKind(polygon), input, workspace, 0),
    () => {},
  );
  team.share(2, (number) => new Snapshot(model)[["triangles", "halfedges"][number]]());
  return steps;
}

/** The time of those steps if each free core takes the next task. */
export function timeOn(cores, steps) {
  const timeOfStep = (tasks) => {
    const loads = new Array(cores).fill(0);
    for (const ms of tasks) loads[loads.indexOf(Math.min(...loads))] += ms;
    return Math.max(...loads);
  };
  return steps.reduce((sum, tasks) => sum + timeOfStep(tasks), 0);
}
