export type FsDriver = object
