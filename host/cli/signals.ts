/** Aborts at Ctrl-C or a request to terminate, or after `seconds`. A second signal ends the process at once. */
export function interruption(seconds?: number): AbortSignal {
  const controller = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => controller.abort());
  if (seconds !== undefined) setTimeout(() => controller.abort(), seconds * 1000).unref();
  return controller.signal;
}
