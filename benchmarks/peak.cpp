// This core's arithmetic limit: independent multiply-adds on full vectors, with no loads. Prints ns for one lane's.
#include <cstdio>
#include <ctime>

#if defined(__AVX512F__)
constexpr int LANES = 16;
#elif defined(__AVX__)
constexpr int LANES = 8;
#else
constexpr int LANES = 4;
#endif
typedef float Vector __attribute__((vector_size(4 * LANES)));

int main(int argc, char**) {
    const int chains = 12;
    const long steps = 300000000;
    const Vector factor = Vector{} + 0.5f * argc;
    Vector sums[chains];
    for (int i = 0; i < chains; i++) {
        sums[i] = Vector{} + float(i);
    }
    const std::clock_t start = std::clock();
    for (long step = 0; step < steps; step++) {
#pragma GCC unroll 12
        for (Vector& sum : sums) {
            sum = sum * factor + factor;
        }
    }
    const double seconds = double(std::clock() - start) / CLOCKS_PER_SEC;
    Vector total{};
    for (const Vector& sum : sums) {
        total += sum;
    }
    std::printf("%g\n", 1e9 * seconds / steps / chains / LANES);
    // Using the sums keeps the compiler from dropping them.
    return total[0] < 0;
}
