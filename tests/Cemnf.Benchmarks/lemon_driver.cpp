// Times one of LEMON's min-cost flow solvers on a DIMACS file, without the reading.
// Usage: lemon_driver simplex|scaling FILE REPEATS. Prints the optimum and the seconds of each run.
#include <lemon/cost_scaling.h>
#include <lemon/dimacs.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <cstdio>
#include <fstream>
#include <string>

using Graph = lemon::SmartDigraph;
using Number = long long;

template <typename Solver>
int Time(const char* path, int repeats) {
  Graph graph;
  Graph::ArcMap<Number> lower(graph), upper(graph), cost(graph);
  Graph::NodeMap<Number> supply(graph);
  std::ifstream file(path);
  lemon::readDimacsMin(file, graph, lower, upper, cost, supply);

  for (int run = 0; run < repeats; ++run) {
    const auto start = std::chrono::steady_clock::now();
    Solver solver(graph);
    if (solver.lowerMap(lower).upperMap(upper).costMap(cost).supplyMap(supply).run() != Solver::OPTIMAL) {
      std::fputs("no optimum\n", stderr);
      return 1;
    }
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    std::printf("result %.17g %.9f\n", solver.template totalCost<double>(), elapsed.count());
  }
  return 0;
}

int main(int, char** arguments) {
  const int repeats = std::stoi(arguments[3]);
  return std::string(arguments[1]) == "simplex" ? Time<lemon::NetworkSimplex<Graph, Number, Number>>(arguments[2], repeats)
                                                : Time<lemon::CostScaling<Graph, Number, Number>>(arguments[2], repeats);
}
