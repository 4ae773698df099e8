export type FsEventDriver = object
