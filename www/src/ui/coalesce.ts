/** Runs a job, one at a time. All the requests that come during one run are served by one more. */
export function coalesce(job: () => Promise<void>): () => void {
  let isRunning = false;
  let isWanted = false;
  const drain = async (): Promise<void> => {
    isRunning = true;
    try {
      while (isWanted) {
        isWanted = false;
        await job();
      }
    } finally {
      isRunning = false;
    }
  };
  return () => {
    isWanted = true;
    if (!isRunning) void drain();
  };
}
