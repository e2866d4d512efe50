/* The textbook escape-time loop, one row to a thread at a time. Writes the counts to a PGM file. */
#include <stdio.h>

#define COLUMNS 3840
#define ROWS 2160
#define LIMIT 2000

static unsigned char shades[ROWS * COLUMNS];

static int escape_count(double re, double im) {
    double x = 0, y = 0;
    for (int count = 0; count < LIMIT; count++) {
        double xx = x * x, yy = y * y;
        if (xx + yy > 4) return count;
        y = 2 * x * y + im;
        x = xx - yy + re;
    }
    return 0;
}

int main(void) {
    const double pixel = 0.0192 / COLUMNS;
#pragma omp parallel for schedule(dynamic)
    for (int row = 0; row < ROWS; row++)
        for (int column = 0; column < COLUMNS; column++)
            shades[row * COLUMNS + column] =
                escape_count(-0.745 + (column + 0.5 - COLUMNS / 2) * pixel, 0.11 - (row + 0.5 - ROWS / 2) * pixel);
    FILE *file = fopen("peer.pgm", "wb");
    if (!file) return 1;
    fprintf(file, "P5 %d %d 255\n", COLUMNS, ROWS);
    fwrite(shades, 1, sizeof shades, file);
    return fclose(file) != 0;
}
