#!/usr/bin/python3
"""DAR on a full mesh in SimPy: the model that a user would write without Trunkline.

usage: simpy_model.py NODES CAPACITY RATE RESERVE DURATION
Prints the arrivals, the microseconds that they took, and the reward, as whole numbers.
"""
import itertools
import random
import sys
import time

import simpy

WARM_UP = 10
nodes, capacity, rate, reserve, duration = map(float, sys.argv[1:])
nodes = range(int(nodes))
free = {pair: capacity for pair in itertools.permutations(nodes, 2)}
arrivals = carried = 0
env = simpy.Environment()


def call(route):
    yield env.timeout(random.expovariate(1))
    for link in route:
        free[link] += 1


def demand(source, sink):
    global arrivals, carried
    others = [node for node in nodes if node not in (source, sink)]
    while True:
        yield env.timeout(random.expovariate(rate))
        arrivals += 1
        route = [(source, sink)]
        if free[source, sink] == 0:
            via = random.choice(others)
            route = [(source, via), (via, sink)]
            if any(free[link] <= reserve for link in route):
                continue
        for link in route:
            free[link] -= 1
        carried += env.now > WARM_UP
        env.process(call(route))


random.seed(1)
for pair in free:
    env.process(demand(*pair))
start = time.perf_counter()
env.run(until=WARM_UP + duration)
print(arrivals, round(1e6 * (time.perf_counter() - start)), round(carried / duration))
