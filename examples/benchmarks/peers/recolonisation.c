/* Gillespie's direct method for the recolonisation chain alone, as a modeller would write it. Prints the mean at year 50. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint64_t state = 1;

/* SplitMix64, in (0, 1). */
static double uniform(void) {
    uint64_t z = (state += 0x9e3779b97f4a7c15u);
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9u;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebu;
    return (((z ^ (z >> 31)) >> 11) + 0.5) * 0x1p-53;
}

int main(int count, char **arguments) {
    if (count != 4) return 2;
    long runs = atol(arguments[1]);
    double arrive = atof(arguments[2]), leave = atof(arguments[3]), sum = 0;
    for (long run = 0; run < runs; run++) {
        int present = 0;
        for (double time = 0;;) {
            double arrival = arrive * (150 - present), total = arrival + leave * present;
            time -= log(uniform()) / total;
            if (time > 50) break;
            present += uniform() * total < arrival ? 1 : -1;
        }
        sum += present;
    }
    printf("%.6f\n", sum / runs);
    return 0;
}
