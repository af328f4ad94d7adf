import { numbered } from './notation.ts';

export const WEEK_FIELDS = `sunday monday tuesday wednesday thursday friday saturday holiday
  summerdesignday winterdesignday customday1 customday2`.replace(/\w+/g, '$&_schedule_day_name');
const SCHEDULE = 'name schedule_type_limits_name';

export const SCHEDULES = {
  'Schedule:Constant': `${SCHEDULE} hourly_value`,
  'ExternalInterface:Schedule': `${SCHEDULE} initial_value`,
  'ExternalInterface:FunctionalMockupUnitImport:To:Schedule': `${SCHEDULE} fmu_file_name
    fmu_instance_name fmu_variable_name initial_value`,
  'ExternalInterface:FunctionalMockupUnitExport:To:Schedule': `${SCHEDULE} fmu_variable_name
    initial_value`,
  'Schedule:Compact': `${SCHEDULE} data[field]`,
  'Schedule:Year': `${SCHEDULE}
    schedule_weeks[schedule_week_name start_month start_day end_month end_day]`,
  'Schedule:Week:Daily': `name ${WEEK_FIELDS}`,
  'Schedule:Week:Compact': 'name data[daytype_list schedule_day_name]',
  'Schedule:Day:Hourly': `${SCHEDULE} ${numbered(1, 24, (hour) => `hour_${hour}`)}`,
  'Schedule:Day:Interval': `${SCHEDULE} interpolate_to_timestep data[time value_until_time]`,
  'Schedule:Day:List': `${SCHEDULE} interpolate_to_timestep minutes_per_item extensions[value]`,
  'Schedule:File': `${SCHEDULE} file_name column_number rows_to_skip_at_top number_of_hours_of_data
    column_separator interpolate_to_timestep minutes_per_item adjust_schedule_for_daylight_savings`,
};
