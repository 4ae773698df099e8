import { Call } from "../call.ts"

export const guess = new Call("guessHandle", ["EINVAL"])
export const open = new Call("open", ["EACCES", "EBADF", "EEXIST", "EINVAL", "EIO", "EMFILE", "ENFILE", "ENOTSUP"])
export const setMode = new Call("tcsetattr", ["EBADF", "EINVAL", "EIO", "EMFILE", "ENOTSUP", "ENOTTY"])
export const windowSize = new Call("ioctl", ["EBADF", "EIO", "EMFILE", "ENOTTY"])
export const nextResize = new Call("nextResize", [...windowSize.codes, "ECANCELED"])
