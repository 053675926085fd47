/** Gives a function that has `work` done once, after the next frame and a further `ms`, however often it is called. */
export function afterFrame(work: () => void, ms = 0): () => void {
  let isDue = false;
  function run(): void {
    isDue = false;
    work();
  }
  return () => {
    if (!isDue) requestAnimationFrame(() => setTimeout(run, ms));
    isDue = true;
  };
}
