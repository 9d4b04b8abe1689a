// poolc: check
// exit: 1
// stderr: error\[unsupported\]
class Counter { // <- here
public:
  int next() { return ++count; }
private:
  int count = 0;
};

int main() { return Counter().next(); }
