export type WorkDriver = object
