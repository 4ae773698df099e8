export type TtyDriver = object
