const BAR_WIDTH = 20;

/** Progress goes to standard error, which leaves standard output to the Markdown. */
export function progress(label: string): (done: number, total: number) => void {
  const { stderr } = process;
  return (done, total) => {
    if (!stderr.isTTY) {
      if (done === 1) stderr.write(`measuring ${label}\n`);
      return;
    }
    const bar = "#".repeat(Math.round((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, ".");
    stderr.cursorTo(0);
    if (done < total) stderr.write(`[${bar}] ${label}`.slice(0, stderr.columns || undefined));
    stderr.clearLine(1);
  };
}
