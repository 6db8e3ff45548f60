import { DateDay, DateMillisecond, timestampToMillis, vectorFromArray, withNumberTimestamps } from 'apache-arrow';

export function fromDates() {
    const days = vectorFromArray([new Date()], new DateDay());
    return days.toArray().map((value) => timestampToMillis(value, days.type));
}

export function fromNumbers(millis) {
    return vectorFromArray(millis, withNumberTimestamps(new DateDay())).get(0);
}

export function sameInBothModes(millis) {
    return vectorFromArray(millis, new DateMillisecond()).get(0);
}
