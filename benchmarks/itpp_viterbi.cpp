// IT++'s Viterbi decoder on the word of CodeBenchmark's conv-1000. Prints ns for a codeword.
#include <itpp/itcomm.h>

#include <cstdio>
#include <ctime>

int main() {
    const int k = 1000;
    itpp::Convolutional_Code code;
    itpp::ivec generators(2);
    generators(0) = 0133;
    generators(1) = 0171;
    code.set_generator_polynomials(generators, 7);

    // Many words, so that the processor cannot learn the branches of one.
    itpp::Array<itpp::vec> received(16);
    for (int i = 0; i < received.size(); i++) {
        itpp::vec sent = itpp::BPSK().modulate_bits(code.encode_tail(itpp::randb(k)));
        received(i) = sent + 0.7 * itpp::randn(sent.size());
    }

    itpp::bvec decoded;
    int words = 0;
    const std::clock_t start = std::clock();
    while (std::clock() - start < 2 * CLOCKS_PER_SEC) {
        code.decode_tail(received(words++ % received.size()), decoded);
    }
    std::printf("%.0f\n", 1e9 * (std::clock() - start) / CLOCKS_PER_SEC / words);
}
