import sys.net.Host;
import sys.net.Socket;

typedef Entry = {player:String, points:Int};

/** A game that reports to the score server on the port that it is given. **/
class Client {
  static function main() {
    final socket = new Socket();
    socket.connect(new Host("127.0.0.1"), Std.parseInt(Sys.args()[0]));
    final screen = {show: (text:String) -> Sys.println('the server says: $text')};
    final server = new Connection(socket, ["screen" => screen]);

    for (entry in [{player: "red", points: 70}, {player: "blue", points: 95}, {player: "green", points: 80}]) {
      final rank:Int = server.call("scores.submit", [entry]);
      Sys.println('${entry.player} is number $rank');
    }
    final top:Array<Entry> = server.call("scores.top", [2]);
    Sys.println("top two: " + top.map(entry -> '${entry.player} ${entry.points}').join(", "));

    try {
      server.call("scores.submit", [{player: "red", points: "many"}]);
    } catch (thrown:String) {
      Sys.println('refused: $thrown');
    }
    socket.close();
  }
}
