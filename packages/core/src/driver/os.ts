export type OsDriver = object
