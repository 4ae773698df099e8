export type PipeDriver = object
