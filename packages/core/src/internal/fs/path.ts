/** Taking POSIX paths apart as text. Nothing here drops a `..`, which only the file system can resolve. */

const trimmed = (path: string): string => {
  let end = path.length
  while (end > 1 && path[end - 1] === "/") end--
  return path.slice(0, end)
}

export const basename = (path: string): string => {
  const whole = trimmed(path)
  return whole.slice(whole.lastIndexOf("/") + 1) || whole
}

export const dirname = (path: string): string => {
  const slash = trimmed(path).lastIndexOf("/")
  return slash < 0 ? "." : trimmed(path.slice(0, slash + 1))
}

export const join = (directory: string, name: string): string =>
  directory === "" || directory.endsWith("/") ? directory + name : `${directory}/${name}`
