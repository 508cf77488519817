package dev.fairway;

import dev.fairway.solve.ConflictSearch;
import dev.fairway.solve.Solved;
import java.util.List;

/**
 * The immutable result of {@link Fairway#explain}: constraints and variable bounds that cannot all hold. If it is
 * irreducible, the rest of them can hold once any one is dropped. A model may have other conflicts besides.
 */
public final class Conflict {
    private final Status status;
    private final String message;
    private final List<Member> members;
    private final long iterations;

    Conflict(Solved<ConflictSearch.Found> solved) {
        ConflictSearch.Found found = solved.outcome();
        status = Translation.status(found.ending());
        message = found.message();
        members = found.members().stream().map(Member::new).toList();
        iterations = solved.summary().iterations() + found.pivots();
    }

    /** A constraint, or one bound of a variable. */
    public static final class Member {
        private final ConflictSearch.Member member;

        Member(ConflictSearch.Member member) {
            this.member = member;
        }

        /** {@return whether it is a constraint, and not a variable's bound} */
        public boolean isConstraint() {
            return member.isRow();
        }

        /** {@return the index of the constraint or the variable} */
        public int index() {
            return member.index();
        }

        /** {@return the name of the constraint or the variable} */
        public String name() {
            return member.name();
        }

        /** {@return whether its upper bound takes part in the conflict, and not its lower} */
        public boolean isUpper() {
            return member.isUpper();
        }

        /** {@return the value of that bound} */
        public double bound() {
            return member.bound();
        }

        /**
         * {@return where that bound must move, at the least, to end the conflict by itself} In an irreducible conflict
         * that is also far enough.
         */
        public double relaxedBound() {
            return member.relaxedBound();
        }

        @Override
        public String toString() {
            return (isConstraint() ? "constraint " : "variable ") + name() + (isUpper() ? " <= " : " >= ") + bound();
        }
    }

    /**
     * {@return how the search ended} It is {@link Status#INFEASIBLE} for an irreducible conflict, and {@link
     * Status#OPTIMAL} if the model has a feasible point and so no conflict. After a stop, any members still cannot all
     * hold, but some may be needless.
     */
    public Status status() {
        return status;
    }

    /** {@return the same in words} */
    public String message() {
        return message;
    }

    /** {@return whether there are members, and each has been shown necessary} */
    public boolean isIrreducible() {
        return status == Status.INFEASIBLE;
    }

    /** {@return the constraints and then the bounds, in the model's order; none unless infeasibility was proved} */
    public List<Member> members() {
        return members;
    }

    /** {@return the factorised steps and simplex pivots of the whole search} */
    public long iterations() {
        return iterations;
    }

    @Override
    public String toString() {
        return message + (members.isEmpty() ? "" : ": " + members);
    }
}
