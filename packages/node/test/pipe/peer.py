"""An independent peer for unix sockets. Arguments: the scenario, and a socket's path or an abstract name after @."""
import os
import socket
import sys

scenario, name = sys.argv[1], sys.argv[2].replace("@", "\0", 1)
socket.setdefaulttimeout(30)


def connect():
    channel = socket.socket(socket.AF_UNIX)
    channel.connect(name)
    return channel


def send():
    """Four descriptors in one message: a connection, its listener, a regular file and a pipe."""
    channel = connect()
    listener = socket.create_server(("127.0.0.1", 0))
    client = socket.create_connection(listener.getsockname())
    accepted, _ = listener.accept()
    file = open(__file__)
    reading, writing = os.pipe()
    socket.send_fds(channel, [b"four\n"], [accepted.fileno(), listener.fileno(), file.fileno(), writing])
    address = listener.getsockname()
    accepted.close()
    listener.close()
    os.close(writing)
    client.sendall(b"ping\n")
    print(client.makefile().readline().strip())
    print(socket.create_connection(address).makefile().readline().strip())
    print(os.fdopen(reading).read())


def many():
    """The most descriptors that one message can carry. The pipe ends once the receiver has closed them all."""
    channel = connect()
    reading, writing = os.pipe()
    socket.send_fds(channel, [b"x"], [writing] * 253)
    os.close(writing)
    print(repr(os.read(reading, 1)))


def receive():
    """A connection to answer, and then a listener to accept from."""
    channel = connect()
    data, fds, _, _ = socket.recv_fds(channel, 1, 4)
    with socket.socket(fileno=fds[0]) as connection:
        connection.sendall(b"%s %d %s" % (data, len(fds), connection.makefile("rb").readline()))
    data, fds, _, _ = socket.recv_fds(channel, 1, 4)
    with socket.socket(fileno=fds[0]).accept()[0] as connection:
        connection.sendall(b"%s %d\n" % (data, len(fds)))


def listen():
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(name)
        listener.listen()
        print("listening", flush=True)
        listener.accept()[0].sendall(b"hello\n")


{"send": send, "many": many, "receive": receive, "listen": listen}[scenario]()
