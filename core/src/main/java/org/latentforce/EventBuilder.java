package org.latentforce;

/**
 * Writes the keys of one event, for {@link Model.Builder#event}. Values are the model file's
 * expressions.
 */
public final class EventBuilder {
  private final Keys keys;

  EventBuilder(Keys keys) {
    this.keys = keys;
  }

  /**
   * Narrows the rows at which it happens.
   *
   * @param column of the table
   * @param values numbers or text, of which the cell must be one
   * @return this builder
   */
  public EventBuilder where(String column, Object... values) {
    return put(values, "where", column);
  }

  /**
   * Gives the times at which it happens.
   *
   * @param times as the data writes them, or expressions of parameters
   * @return this builder
   */
  public EventBuilder at(Object... times) {
    return put(times, "at");
  }

  /**
   * Adds to a state.
   *
   * @param state its name
   * @param amount may use the columns of the event's row
   * @return this builder
   */
  public EventBuilder add(String state, String amount) {
    return put(new Object[] {amount}, "add", state);
  }

  /**
   * Replaces a state.
   *
   * @param state its name
   * @param value may use the states before the event
   * @return this builder
   */
  public EventBuilder set(String state, String value) {
    return put(new Object[] {value}, "set", state);
  }

  /**
   * Takes what it does from a plugin.
   *
   * @param call such as {@code transfer(S, R, 0.2)}
   * @return this builder
   */
  public EventBuilder effect(String call) {
    return put(new Object[] {call}, "effect");
  }

  /**
   * Makes it act some time after its row or its time.
   *
   * @param time may be uncertain
   * @return this builder
   */
  public EventBuilder lag(String time) {
    return put(new Object[] {time}, "lag");
  }

  /**
   * Spreads what it adds evenly over some time.
   *
   * @param time may be uncertain
   * @return this builder
   */
  public EventBuilder duration(String time) {
    return put(new Object[] {time}, "duration");
  }

  private EventBuilder put(Object[] values, String... key) {
    keys.put(Keys.oneOrAll(values), key);
    return this;
  }
}
