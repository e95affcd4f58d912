import time

start = time.perf_counter()
total = 0.0
for i in range(1, 1_000_001):
    total = total + i * 0.5
print("@@ loop", time.perf_counter() - start)
