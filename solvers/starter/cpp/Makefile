CXXFLAGS = -O2 -std=c++17 -Wall

solver: solver.cpp
	$(CXX) $(CXXFLAGS) -o $@ $^
