/** Haxe's own serializer, for the benchmark to call. **/
@:expose class Codec {
  public static function encode(value:Dynamic):String {
    return haxe.Serializer.run(value);
  }

  public static function decode(text:String):Dynamic {
    return haxe.Unserializer.run(text);
  }

  /** Decoding builds these by name, so they have to be compiled in. **/
  static final types:Array<Dynamic> = [haxe.ds.List, haxe.ds.StringMap, haxe.ds.IntMap, Point, Color];
}

@:keep class Point {
  public var x:Float;
  public var y:Float;
}

@:keep enum Color {
  Red;
  Rgb(r:Int, g:Int, b:Int);
}
