/** Well-known ports by their IANA names, for systems with no services database. */
const ports: ReadonlyMap<string, number> = new Map(
  Object.entries({
    echo: 7,
    discard: 9,
    daytime: 13,
    ftp: 21,
    ssh: 22,
    telnet: 23,
    smtp: 25,
    domain: 53,
    http: 80,
    pop3: 110,
    ntp: 123,
    imap: 143,
    snmp: 161,
    ldap: 389,
    https: 443,
    submission: 587,
    ldaps: 636,
    imaps: 993,
    pop3s: 995,
    mqtt: 1883,
    nfs: 2049,
    mysql: 3306,
    mdns: 5353,
    postgresql: 5432,
    amqp: 5672,
    redis: 6379
  })
)

export const portOfService = (name: string): number | undefined => ports.get(name)

/** The port's name, or its number as text. */
export const serviceOfPort = (port: number): string =>
  Array.from(ports).find((entry) => entry[1] === port)?.[0] ?? String(port)
