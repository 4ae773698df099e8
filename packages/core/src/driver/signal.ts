export type SignalDriver = object
