/** Linux's signals and their numbers, which are the same on x86 and ARM. An alias comes after the usual name. */
export const signals = {
  SIGHUP: 1,
  SIGINT: 2,
  SIGQUIT: 3,
  SIGILL: 4,
  SIGTRAP: 5,
  SIGABRT: 6,
  SIGIOT: 6,
  SIGBUS: 7,
  SIGFPE: 8,
  SIGKILL: 9,
  SIGUSR1: 10,
  SIGSEGV: 11,
  SIGUSR2: 12,
  SIGPIPE: 13,
  SIGALRM: 14,
  SIGTERM: 15,
  SIGSTKFLT: 16,
  SIGCHLD: 17,
  SIGCONT: 18,
  SIGSTOP: 19,
  SIGTSTP: 20,
  SIGTTIN: 21,
  SIGTTOU: 22,
  SIGURG: 23,
  SIGXCPU: 24,
  SIGXFSZ: 25,
  SIGVTALRM: 26,
  SIGPROF: 27,
  SIGWINCH: 28,
  SIGIO: 29,
  SIGPOLL: 29,
  SIGPWR: 30,
  SIGSYS: 31
} as const

/** The name of a signal. */
export type SignalName = keyof typeof signals

/** The usual name of a signal given by its number, or by a name in either case. `undefined` if there is no such. */
export const signalName = (signal: string | number): SignalName | undefined => {
  const number = typeof signal === "string" ? signals[signal.toUpperCase() as SignalName] : signal
  return (Object.keys(signals) as Array<SignalName>).find((name) => signals[name] === number)
}
