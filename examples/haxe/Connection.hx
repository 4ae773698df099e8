import haxe.Serializer;
import haxe.Unserializer;
import sys.net.Socket;

/**
  One end of a remoting connection, on a blocking socket. Haxe 4 moved haxe.remoting out of the standard library, so
  this stands in for it, with the standard Serializer.
**/
class Connection {
  static inline var DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

  final socket:Socket;
  final objects:Map<String, Dynamic>;

  public function new(socket:Socket, objects:Map<String, Dynamic>) {
    this.socket = socket;
    this.objects = objects;
    socket.setFastSend(true);
  }

  /** Calls the peer, and serves its requests until the answer comes. Throws what the peer threw. **/
  public function call(path:String, args:Array<Dynamic>):Dynamic {
    final request = new Serializer();
    request.serialize(true);
    request.serialize(path.split("."));
    request.serialize(args);
    send(request.toString());
    while (true) {
      final message = receive();
      if (!message.unserialize()) return message.unserialize();
      answer(message);
    }
  }

  /** Serves requests until the peer closes. **/
  public function serve() {
    while (true) {
      final message = try receive() catch (_:haxe.io.Eof) return;
      if (!message.unserialize()) throw "Not a request";
      answer(message);
    }
  }

  function answer(request:Unserializer) {
    final path:Array<String> = request.unserialize();
    final args:Array<Dynamic> = request.unserialize();
    final reply = new Serializer();
    reply.serialize(false);
    try {
      final object = objects[path[0]];
      final method = object == null ? null : Reflect.field(object, path[1]);
      if (!Reflect.isFunction(method)) throw 'No such method ${path.join(".")}';
      reply.serialize(Reflect.callMethod(object, method, args));
    } catch (thrown:Dynamic) {
      reply.serializeException(thrown);
    }
    send(reply.toString());
  }

  function send(message:String) {
    final size = message.length + 3;
    if (size > 4095) throw "Message is too big";
    socket.output.writeString(DIGITS.charAt(size >> 6) + DIGITS.charAt(size & 63) + message + "\x00");
  }

  function receive():Unserializer {
    final header = socket.input.readString(2);
    final high = DIGITS.indexOf(header.charAt(0));
    final low = DIGITS.indexOf(header.charAt(1));
    if (high < 0 || low < 0) throw "Invalid header";
    final message = socket.input.readString(high * 64 + low - 3);
    if (socket.input.readByte() != 0) throw "Invalid message";
    return new Unserializer(message);
  }
}
