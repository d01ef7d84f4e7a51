/* workloads/life.ppl for one thread: a pass for each statement, no overflow checks. */
#include <stdint.h>
#include <stdio.h>

enum { N = 1024, GENERATIONS = 200 };
typedef int32_t row[N];

static _Alignas(64) row cell[N], neighbours[N], dead;

static void count_neighbours(void)
{
    for (int x = 0; x < N; x++) {
        const int32_t *up = x > 0 ? cell[x - 1] : dead, *at = cell[x], *down = x < N - 1 ? cell[x + 1] : dead;
        int32_t *restrict out = neighbours[x];
        out[0] = up[0] + up[1] + at[1] + down[0] + down[1];
        for (int y = 1; y < N - 1; y++)
            out[y] = up[y - 1] + up[y] + up[y + 1] + at[y - 1] + at[y + 1] + down[y - 1] + down[y] + down[y + 1];
        out[N - 1] = up[N - 2] + up[N - 1] + at[N - 2] + down[N - 2] + down[N - 1];
    }
}

int main(void)
{
    uint32_t seed = 1;
    for (int x = 0; x < N; x++)
        for (int y = 0; y < N; y++) {
            seed = (seed * 1021 + 12345) % 2000003;
            cell[x][y] = seed % 8 < 3;
        }

    for (int generation = 0; generation < GENERATIONS; generation++) {
        count_neighbours();
        for (int x = 0; x < N; x++)
            for (int y = 0; y < N; y++)
                cell[x][y] &= -(neighbours[x][y] == 2);
        for (int x = 0; x < N; x++)
            for (int y = 0; y < N; y++)
                cell[x][y] += neighbours[x][y] == 3;
    }

    uint32_t sum = 0;
    for (int x = 0; x < N; x++)
        for (int y = 0; y < N; y++)
            sum = (sum * 31 + cell[x][y]) % 10000019;
    printf("%u\n", sum);
    return 0;
}
