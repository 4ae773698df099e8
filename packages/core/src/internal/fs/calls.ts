/** Each file call's name and codes. */
import { Call } from "../call.ts"

const ANY = ["ECANCELED", "EINVAL", "EIO", "ENOBUFS", "ENOMEM"] as const
const PATH = [...ANY, "EACCES", "ELOOP", "ENAMETOOLONG", "ENOENT", "ENOTDIR", "EPERM"] as const
const CHANGE = [...PATH, "ENOSPC", "EROFS"] as const
const CREATE = [...CHANGE, "EEXIST"] as const
const DESCRIPTORS = ["EMFILE", "ENFILE"] as const
const FILE = [...ANY, "EBADF"] as const
const FILE_CHANGE = [...FILE, "ENOSPC", "EPERM", "EROFS"] as const
const FILE_READ = [...FILE, "EAGAIN", "EISDIR", "ESPIPE"] as const
const OPEN = [...CREATE, ...DESCRIPTORS, "EBUSY", "EFBIG", "EISDIR", "ENODEV", "ENXIO", "ETXTBSY"] as const

export const open = new Call("open", OPEN)
export const mkstemp = new Call("mkstemp", OPEN)
export const stat = new Call("stat", PATH)
export const lstat = new Call("lstat", PATH)
export const statfs = new Call("statfs", PATH)
export const readlink = new Call("readlink", PATH)
export const realpath = new Call("realpath", PATH)
export const access = new Call("access", [...PATH, "EROFS", "ETXTBSY"])
export const mkdir = new Call("mkdir", [...CREATE, "EMLINK"])
export const mkdtemp = new Call("mkdtemp", mkdir.codes)
export const rmdir = new Call("rmdir", [...CHANGE, "EBUSY", "ENOTEMPTY"])
export const unlink = new Call("unlink", [...CHANGE, "EBUSY", "EISDIR"])
export const rename = new Call("rename", [...CREATE, "EBUSY", "EISDIR", "EMLINK", "ENOTEMPTY", "EXDEV"])
export const link = new Call("link", [...CREATE, "EMLINK", "EXDEV"])
export const symlink = new Call("symlink", CREATE)
export const chmod = new Call("chmod", CHANGE)
export const chown = new Call("chown", CHANGE)
export const lchown = new Call("lchown", CHANGE)
export const utime = new Call("utime", CHANGE)
export const lutime = new Call("lutime", CHANGE)
export const copyFile = new Call("copyfile", OPEN)
export const opendir = new Call("opendir", [...PATH, ...DESCRIPTORS])
export const readdir = new Call("readdir", FILE)

export const read = new Call("read", FILE_READ)
export const write = new Call("write", [...FILE_CHANGE, "EAGAIN", "EFBIG", "EPIPE", "ESPIPE"])
export const fstat = new Call("fstat", FILE)
export const fsync = new Call("fsync", FILE_CHANGE)
export const fdatasync = new Call("fdatasync", FILE_CHANGE)
export const ftruncate = new Call("ftruncate", [...FILE_CHANGE, "EFBIG"])
export const fchmod = new Call("fchmod", FILE_CHANGE)
export const fchown = new Call("fchown", FILE_CHANGE)
export const futime = new Call("futime", FILE_CHANGE)
export const close = new Call("close", FILE_CHANGE)
export const sendfile = new Call("sendfile", FILE_READ)

export const watch = new Call("watch", [...PATH, ...DESCRIPTORS, "ENOSPC"])
export const nextEvent = new Call("watch", [...FILE, ...DESCRIPTORS, "ENOSPC"])
export const poll = new Call("poll", ["EINVAL"])
export const nextPoll = new Call("poll", ["EBADF", "ECANCELED"])
