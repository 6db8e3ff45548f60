import { DateDay, DateMillisecond, vectorFromArray } from 'apache-arrow';

export function fromDates() {
    const days = vectorFromArray([new Date()], new DateDay());
    return days.toArray();
}

export function fromNumbers(millis) {
    return vectorFromArray(millis, new DateDay()).get(0);
}

export function sameInBothModes(millis) {
    return vectorFromArray(millis, new DateMillisecond()).get(0);
}
