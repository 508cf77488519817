#include "factor.h"

namespace fairway {

Factor::Factor(int order, const PanelLayout& layout, const Recipe& recipe, int threads)
    : team(threads),
      panels(arena, order, layout),
      assembler(arena, order, recipe),
      reciprocal_(arena.filled(order, 0.0)),
      own(panels, assembler.lower(), assembler.magnitude()),
      substitution(arena, panels, reciprocal_, threads) {}

long long Factor::analyse(bool byCholmod) {
    byCholmod_ = byCholmod;
    assembler.findPattern(arena, team, panels.vertex);
    panels.listUpdates(arena, assembler.lower().start, assembler.lower().index);
    size_t more = byCholmod ? cholmod.analyse(arena, panels) : own.bytes(team.size());
    return static_cast<long long>(arena.bytes() + more);
}

void Factor::allocate() {
    if (byCholmod_) {
        cholmod.allocate(arena, panels);
    } else {
        own.allocate(arena, team.size());
    }
}

void Factor::assemble(dense::RepairRule rule) {
    rule_ = rule;
    assembler.assemble(team);
}

int Factor::factorPanels(int worker, int from, int to) {
    int repaired = 0;
    for (int s = from; s < to; s++) {
        own.update(worker, s, 0, panels.panel[s].height, panels.updateStart[s], panels.updateStart[s + 1]);
        repaired += finish(s, 0, panels.panel[s].height);
    }
    return repaired;
}

}  // namespace fairway
