package io.twopoint.web.error;

import io.twopoint.expression.parse.ExpressionException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers what is wrong with a request, so that one 400 can list it all. This is a view from one place in the body. */
public final class Faults {
    private static final int MAX_LISTED = 50;
    private static final int MAX_DETAIL_LENGTH = 600;

    private final List<Fault> found;
    private final @Nullable Faults parent;

    /** The field or index within the parent. Few places ever need their pointer, so it is made only then. */
    private final Object step;

    /** None so far, seen from the top of the body. */
    public Faults() {
        this(new ArrayList<>(), null, "");
    }

    private Faults(List<Fault> found, @Nullable Faults parent, Object step) {
        this.found = found;
        this.parent = parent;
        this.step = step;
    }

    /** The same faults so far, seen from the top of the body, in a list of its own. */
    public Faults copy() {
        return new Faults(new ArrayList<>(found), null, "");
    }

    public Faults at(String field) {
        return new Faults(found, this, field);
    }

    public Faults at(int index) {
        return new Faults(found, this, index);
    }

    /** Several steps at once, as in {@code conditions/1}. */
    public Faults atPath(String path) {
        Faults place = this;
        for (String field : path.split("/", -1)) {
            place = place.at(field);
        }
        return place;
    }

    private String pointer() {
        return parent == null
                ? ""
                : parent.pointer()
                        + '/'
                        + Echo.shorten(step.toString()).replace("~", "~0").replace("/", "~1");
    }

    public void add(String detail) {
        add(detail, null, null, null);
    }

    public void add(ExpressionException fault) {
        add(String.valueOf(fault.getMessage()), fault.position(), fault.name(), fault.replacement());
    }

    /** Refuses the request outright once the list is so long that looking further would help nobody. */
    public void add(String detail, @Nullable Integer position, @Nullable String name, @Nullable String replacement) {
        if (found.size() == MAX_LISTED) {
            found.add(new Fault("", "There are more faults than these " + MAX_LISTED + "."));
            throw refusal();
        }
        found.add(new Fault(pointer(), Echo.shorten(detail, MAX_DETAIL_LENGTH), position, name, replacement));
    }

    /** Refuses a field that has no use in this request, unless its value is null, which means that it was not sent. */
    public void addIfGiven(@Nullable Object value, String detail) {
        if (value != null) {
            add(detail);
        }
    }

    /** Adds a fault, unless it may merely follow from one that is already known here. */
    public void addIfFirst(String detail) {
        if (!any()) {
            add(detail);
        }
    }

    /** Adds advice to the fault that is known at this very place, or else as a fault of its own. */
    public void advise(String advice) {
        for (int k = 0; k < found.size(); k++) {
            Fault known = found.get(k);
            if (known.pointer().equals(pointer())) {
                found.set(
                        k,
                        new Fault(
                                pointer(),
                                known.detail() + " " + advice,
                                known.position(),
                                known.name(),
                                known.replacement()));
                return;
            }
        }
        add(advice);
    }

    /** Whether a fault is known here or further in. */
    public boolean any() {
        for (Fault fault : found) {
            if (fault.pointer().equals(pointer()) || fault.pointer().startsWith(pointer() + '/')) {
                return true;
            }
        }
        return false;
    }

    public boolean anywhere() {
        return !found.isEmpty();
    }

    /** All the faults of the body so far. */
    public List<Fault> list() {
        return List.copyOf(found);
    }

    /** The 400 that lists all the faults of the body. There has to be one. */
    public ApiException refusal() {
        return ApiException.invalid(found);
    }

    public void throwIfAny() {
        if (anywhere()) {
            throw refusal();
        }
    }
}
