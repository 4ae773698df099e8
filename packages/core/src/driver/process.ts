export type ProcessDriver = object
