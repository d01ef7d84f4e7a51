/* workloads/edges.ppl for one thread: a pass for each statement, no overflow checks. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { N = 1024, ROUNDS = 200 };
typedef int32_t row[N];

static _Alignas(64) row buffers[2][N], gradient[N], count[N];

/* The 3x3 sum at column y; l and r are its neighbours' columns, clamped by the caller. */
static inline int32_t weigh(const int32_t *up, const int32_t *at, const int32_t *down,
                            int l, int y, int r, int32_t centre, int32_t side, int32_t corner)
{
    return centre * at[y] + side * (up[y] + down[y] + at[l] + at[r]) +
           corner * (up[l] + up[r] + down[l] + down[r]);
}

/* Inlined, so that the weights and the divisor are constants in the vector loop. */
static inline __attribute__((always_inline)) void
convolve(row *restrict to, row *restrict from, int32_t centre, int32_t side, int32_t corner, int32_t divisor)
{
    for (int x = 0; x < N; x++) {
        const int32_t *up = from[x > 0 ? x - 1 : x], *at = from[x], *down = from[x < N - 1 ? x + 1 : x];
        int32_t *restrict out = to[x];
        out[0] = weigh(up, at, down, 0, 0, 1, centre, side, corner) / divisor;
        for (int y = 1; y < N - 1; y++)
            out[y] = weigh(up, at, down, y - 1, y, y + 1, centre, side, corner) / divisor;
        out[N - 1] = weigh(up, at, down, N - 2, N - 1, N - 1, centre, side, corner) / divisor;
    }
}

int main(void)
{
    row *image = buffers[0], *spare = buffers[1];
    for (int x = 0; x < N; x++)
        for (int y = 0; y < N; y++)
            image[x][y] = 1000 + (x / 37 * 7 + y / 53 * 11) % 17 * 2000 + (x * x + 3 * x * y + 5 * y) % 256;

    for (int round = 0; round < ROUNDS; round++) {
        row *blurred = spare;
        convolve(blurred, image, 4, 2, 1, 16);
        spare = image;
        image = blurred;
        convolve(gradient, image, 12, -2, -1, 1);
        for (int x = 0; x < N; x++)
            for (int y = 0; y < N; y++)
                count[x][y] += gradient[x][y] > 40;
    }

    uint32_t sum = 0;
    for (int x = 0; x < N; x++)
        for (int y = 0; y < N; y++)
            sum = (sum * 31 + image[x][y] + 7 * abs(gradient[x][y]) + 1009 * count[x][y]) % 10000019;
    printf("%u\n", sum);
    return 0;
}
