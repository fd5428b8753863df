/* One search on several machines. In each round every rank searches with a seed of its own, and
 * the best solution of all becomes everyone's warm start.  Usage: islands FILE SLACK */
#include <mpi.h>
#include <tsma.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    ROUNDS = 4,
    WORK_PER_ROUND = 50
};

static tsma_error *error;

static void require(int holds, const char *message) {
    if (!holds) {
        (void)fprintf(stderr, "islands: %s\n", message);
        MPI_Abort(MPI_COMM_WORLD, 2);
    }
}

static void check(tsma_status status) {
    require(status == TSMA_OK, tsma_error_message(error));
}

/* The rank whose solution is feasible and cheapest; rank 0 if none is feasible. */
static int find_leader(const tsma_result *result, int rank) {
    tsma_verdict verdict = tsma_result_verdict(result);
    int feasible = verdict == TSMA_VERDICT_FEASIBLE || verdict == TSMA_VERDICT_OPTIMAL;
    struct {
        double cost;
        int rank;
    } mine = {feasible ? tsma_result_cost(result) : INFINITY, rank}, best;
    MPI_Allreduce(&mine, &best, 1, MPI_DOUBLE_INT, MPI_MINLOC, MPI_COMM_WORLD);
    return best.rank;
}

/* The leader's result travels as JSON, which keeps the CPU's order as well as the sides. */
static void start_from_leader(tsma_config *config, const tsma_result *result, int leader) {
    char *mine = NULL;
    check(tsma_result_write_memory(result, "json", &mine, error));
    int size = (int)strlen(mine);
    MPI_Bcast(&size, 1, MPI_INT, leader, MPI_COMM_WORLD);
    char *best = calloc((size_t)size + 1, 1);
    require(best != NULL, "out of memory");
    (void)snprintf(best, (size_t)size + 1, "%s", mine);
    MPI_Bcast(best, size, MPI_CHAR, leader, MPI_COMM_WORLD);

    tsma_partition *start = NULL;
    check(tsma_partition_read_memory(best, (size_t)size, "leader.json", &start, error));
    check(tsma_config_set_start(config, start, error));
    tsma_partition_destroy(start);
    free(best);
    tsma_text_destroy(mine);
}

int main(int argc, char **argv) {
    int rank, ranks, granted;
    /* The library starts threads, which make no MPI calls. */
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &granted);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    require(argc == 3, "usage: islands FILE SLACK");

    error = tsma_error_create();
    tsma_config *config = tsma_config_create();
    tsma_graph *graph = NULL;
    check(tsma_graph_read_file(argv[1], NULL, &graph, error));
    check(tsma_config_set_text(config, "slack", argv[2], error));
    check(tsma_config_set_number(config, "work_limit", WORK_PER_ROUND, error));

    for (int round = 0; round < ROUNDS; round++) {
        tsma_result *result = NULL;
        check(tsma_config_set_number(config, "seed", round * ranks + rank, error));
        check(tsma_solve(graph, config, &result, error));
        printf("round %d rank %d %s: cost %.15g\n", round, rank,
               tsma_verdict_name(tsma_result_verdict(result)), tsma_result_cost(result));
        start_from_leader(config, result, find_leader(result, rank));
        tsma_result_destroy(result);
    }

    tsma_graph_destroy(graph);
    tsma_config_destroy(config);
    tsma_error_destroy(error);
    MPI_Finalize();
    return 0;
}
