/** Logs each turn of the microtask queue, so that other lines show in which turn they ran. */
export async function countTurns(log, turns = 30) {
  for (let turn = 0; turn < turns; turn++) log('turn', await turn)
}
