import haxe.io.Bytes;
import sys.net.Host;
import sys.net.Socket;

enum Color {
  Red;
  Green;
  Rgb(r:Int, g:Int, b:Int);
}

@:keep class Point {
  public var x:Float;
  public var y:Float;

  public function new(x:Float, y:Float) {
    this.x = x;
    this.y = y;
  }
}

/** Prints the port that it listens on, and serves one connection. **/
class Peer {
  static function main() {
    final listener = new Socket();
    listener.bind(new Host("127.0.0.1"), 0);
    listener.listen(1);
    Sys.println(listener.host().port);
    Sys.stdout().flush();

    var connection:Connection = null;
    final methods = {
      echo: (value:Dynamic) -> value,
      fail: (value:Dynamic) -> throw value,
      typeOf: (value:Dynamic) -> switch (Type.typeof(value)) {
        case TClass(type): Type.getClassName(type);
        case TEnum(type): Type.getEnumName(type);
        case other: other.getName();
      },
      samples: () -> samples(),
      // Calls the other end, and tells what came of it.
      relay: (path:String, args:Array<Dynamic>) -> {
        try ({result: connection.call(path, args)} : Dynamic) catch (thrown:Dynamic) ({thrown: thrown} : Dynamic);
      },
      repeat: (text:String, count:Int) -> [for (_ in 0...count) text].join("")
    };
    connection = new Connection(listener.accept(), ["haxe" => methods]);
    connection.serve();
  }

  static function samples():Array<Dynamic> {
    final list = new List<Int>();
    list.add(1);
    return [
      "é (ü)!", -2147483648, 1e-7, null, null, Bytes.ofHex("fbefff00"), Date.fromTime(1e12), list, ["k" => 1], [7 => "v"],
      new Point(1, 2.5), Red, Rgb(1, 2, 3)
    ];
  }
}
